@import dev.foamline.connectors.conductivity.ChannelRoles
@import dev.foamline.connectors.formats.ColumnRole
@import dev.foamline.schemas.Calibration
@import dev.foamline.schemas.Instrument
@import dev.foamline.schemas.LogMapping
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@template.parts.layout(page = page, title = "Instrument setup", content = @`
  <div class="heading"><h1>Instrument setup</h1><a class="button primary" href="/settings/instrument">Add an instrument</a></div>
  <div id="instruments" class="cards" data-live>
    @for(Instrument instrument : page.plant().site().getInstruments())
      !{String id = instrument.getId(); LogMapping log = instrument.getLog();}
      <section class="card" data-key="${id}">
        <div class="heading">
          <h2>${id} <small>${instrument.getLine()}</small></h2>
          <a class="button" href="${PageContext.address("/settings/instrument", "id", id)}" aria-label="Change ${id}">Change</a>
        </div>
        <h3>Calibrations</h3>
        <ul class="feed">
          @for(Calibration calibration : page.plant().calibrations(id))
            <li><a href="${PageContext.address("/settings/calibration", "instrument", id, "id", calibration.getId())}"><b>${calibration.getId()}</b> <small>${calibration.getValidUntil() == null ? "has no end" : "valid until " + page.time(calibration.getValidUntil())}</small></a></li>
          @else
            <li class="muted">None is recorded, so its results are taken as they come.</li>
          @endfor
        </ul>
        <p><a class="button" href="${PageContext.address("/settings/calibration", "instrument", id)}">Add a calibration</a></p>
        <h3>Columns of its logs</h3>
        @if(log == null)
          <p class="muted"><a href="${PageContext.address("/upload", "instrument", id)}">Upload one of its logs</a>, and Foamline remembers the columns that you choose.</p>
        @else
          <dl>
            @for(ColumnRole role : ChannelRoles.OF_COLUMNS)
              @if(log.getColumns().containsKey(role.id()))<dt>${role.label()}</dt><dd>${PageContext.joined(log.getColumns().get(role.id()), log.getUnits().get(role.id()))}</dd>@endif
            @endfor
          </dl>
          <button data-ask="/api/plant/log-mappings" data-what="of ${id}" data-optional data-body="${RecordJson.object().put("instrument", id).toString()}">Forget the columns</button>
        @endif
      </section>
    @else
      <p class="empty">There are no instruments yet. Add your heat flow meters, gauges and scales, and Foamline watches their calibrations.</p>
    @endfor
  </div>
`)
