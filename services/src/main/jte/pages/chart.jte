@import dev.foamline.physics.units.Property
@import dev.foamline.schemas.ChartResult
@import dev.foamline.services.console.Page
@import dev.foamline.services.console.Trace
@import dev.foamline.services.floor.Bounds
@import dev.foamline.services.json.Json
@import java.util.List
@param Page page
@param ChartResult chart
!{Property property = Property.of(chart.getProperty(), chart.getUnit());}
@template.parts.layout(page = page, title = "Chart", content = @`
  <div id="chart" data-live>
    <h1>${Page.title(property.label())} @template.parts.badge(chart.getStatus()) @template.parts.simulated(chart.getSimulated())</h1>
    <p class="muted">${Page.joined(chart.getLine(), chart.getProduct(), chart.getInstrument(), chart.getStandard(), Page.word(chart.getType()), chart.getSubgroup() > 1 ? "subgroups of " + chart.getSubgroup() : null, chart.getFrom() == null ? null : "since " + page.time(chart.getFrom()))}</p>
    <section class="card tall">
      <p class="lead">${Page.title(chart.getReason())}</p>
      @template.parts.trace(Trace.of(chart, List.of(), 250, page))
      @if(chart.getCenter() != null)
        <p class="muted">Centre ${property.format(chart.getCenter())} · σ ${property.formatDifference(chart.getSigma())} · rings mark signals</p>
      @endif
      @if(page.mayEngineer())
        <button data-ask="/api/baselines" data-what="for this chart" data-fields="from" data-body="${Json.object().put("chart", chart.getId()).toString()}">New baseline</button>
      @endif
    </section>
    @if(chart.getSpreadLimit() != null)
      <section class="card"><h3>${chart.getSubgroup() == 1 ? "Moving range" : "Spread in each subgroup"}</h3>@template.parts.trace(Trace.ofSpread(chart))</section>
    @endif
    @if(chart.getCapability() != null && chart.getCapability().getCpk() != null)
      <h2>Capability <small>${Bounds.range(property, chart.getMin(), chart.getMax())}</small></h2>
      <table>
        <thead><tr><th>Of</th><th>Cp</th><th>Cpk</th><th>Pp</th><th>Ppk</th></tr></thead>
        <tbody>
          @template.parts.capability("The baseline", chart.getCapability())
          @template.parts.capability("The points shown", chart.getRecentCapability())
        </tbody>
      </table>
    @endif
  </div>
`)
