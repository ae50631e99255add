@import dev.foamline.physics.units.Property
@import dev.foamline.schemas.ChartResult
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.readmodel.views.LimitFormatter
@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.ResultCharts
@import java.util.List
@param PageContext page
@param ChartResult chart
!{Property property = Property.of(chart.getProperty(), chart.getUnit());}
@template.parts.layout(page = page, title = "Chart", content = @`
  <div id="chart" data-live>
    <h1>${PageContext.title(property.label())} @template.parts.badge(chart.getStatus()) @template.parts.simulated(chart.getSimulated())</h1>
    <p class="muted">${PageContext.joined(chart.getLine(), chart.getProduct(), chart.getInstrument(), chart.getStandard(), PageContext.word(chart.getType()), chart.getSubgroup() > 1 ? "subgroups of " + chart.getSubgroup() : null, chart.getFrom() == null ? null : "since " + page.time(chart.getFrom()))}</p>
    <section class="card tall">
      <p class="lead">${PageContext.title(chart.getReason())}</p>
      @template.parts.trace(ResultCharts.control(chart, List.of(), 250, page))
      @if(chart.getCenter() != null)
        <p class="muted">Centre ${page.units().format(property, chart.getCenter())} · σ ${page.units().formatDifference(property, chart.getSigma())} · dashed lines are the control limits · rings mark signals</p>
      @endif
      @if(chart.getProduct() != null)
        <a class="button" href="${PageContext.address("/explore", "property", chart.getProperty(), "line", chart.getLine(), "product", chart.getProduct())}">Explore all its history</a>
      @endif
      @if(chart.getProduct() != null && page.hasSignals(chart.getLine()) && chart.getPoints().stream().anyMatch(point -> !point.getRules().isEmpty() || point.getSpreadSignal()))
        <a class="button" href="${PageContext.address("/changes", "chart", chart.getId())}">What changed?</a>
      @endif
      @if(page.mayEngineer())
        <button data-ask="/api/baselines" data-what="for this chart" data-fields="from" data-explain="The chart starts afresh, and its next points set new control limits." data-body="${RecordJson.object().put("chart", chart.getId()).toString()}">New baseline</button>
      @endif
    </section>
    @if(chart.getSpreadLimit() != null)
      <section class="card"><h3>${chart.getSubgroup() == 1 ? "Moving range" : "Spread in each subgroup"}</h3>@template.parts.trace(ResultCharts.spread(chart, page.units()))</section>
    @endif
    @if(chart.getCapability() != null && chart.getCapability().getCpk() != null)
      <h2>Capability <small>${page.units().text(LimitFormatter.range(property, chart.getMin(), chart.getMax()))}</small></h2>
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
