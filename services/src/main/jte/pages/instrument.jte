@import dev.foamline.schemas.Instrument
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.FormField
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@import java.util.Optional
@param PageContext page
@param Optional<Instrument> known
@param List<FormField> fields
@template.parts.layout(page = page, title = known.map(Instrument::getId).orElse("New instrument"), content = @`
  <div class="heading">
    <h1>${known.map(Instrument::getId).orElse("New instrument")}</h1>
    @if(known.isPresent())
      <button class="danger" data-ask="/api/plant/instruments" data-what="${known.get().getId()}" data-optional data-then="/settings/instruments" data-explain="Its results and calibrations stay."
              data-body="${RecordJson.object().put("remove", true).set("instrument", RecordJson.object().put("id", known.get().getId())).toString()}">Remove</button>
    @endif
  </div>
  <form class="settings-form" data-save="/api/plant/instruments" data-then="/settings/instruments">
    <section class="card fields" data-group="instrument">@for(FormField field : fields)@template.forms.field(field)@endfor</section>
    @template.forms.save(page, page.plant().site().getVersion())
  </form>
`)
