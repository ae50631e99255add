@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.CapabilityIndices
@import dev.foamline.schemas.ChartResult
@import dev.foamline.services.console.Page
@import dev.foamline.services.console.Trace
@import java.util.List
@param Page page
@param ChartResult chart
@param List<ChartResult> beside
<section class="card" data-key="${chart.getId()}">
  <div class="heading">
    <h3><a href="${Page.link("charts", chart.getId())}">${Page.joined(chart.getLine(), chart.getProduct(), chart.getInstrument(), chart.getStandard())}</a></h3>
    @template.parts.badge(chart.getStatus())
  </div>
  @template.parts.trace(Trace.of(chart, beside, 60, page))
  !{CapabilityIndices recent = chart.getRecentCapability();}
  <p class="muted">
    ${Page.title(chart.getReason())}@if(recent != null && recent.getPpk() != null) · Ppk ${Display.fixed(recent.getPpk(), 2)}@endif
    @template.parts.simulated(chart.getSimulated())
  </p>
</section>
