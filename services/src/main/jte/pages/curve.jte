@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.ConductivityCurveResult
@import dev.foamline.schemas.CurveAnomaly
@import dev.foamline.services.reports.plot.CurvePlot
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param ConductivityCurveResult curve
@template.parts.layout(page = page, title = curve.getId(), content = @`
  <div id="curve" data-live>
    <h1>Curve ${curve.getId()} @template.parts.simulated(curve.getSimulated())</h1>
    @for(CurveAnomaly anomaly : curve.getAnomalies())
      <p class="notice warn">It conducts ${Display.percent(anomaly.getRise())} more as it cools from ${page.show(anomaly.getTo(), Display::celsius)} to ${page.show(anomaly.getFrom(), Display::celsius)}. Likely cause: ${anomaly.getLikelyCause()}</p>
    @endfor
    @for(String warning : curve.getWarnings())<p class="notice warn">${page.say(warning)}</p>@endfor
    @template.parts.figures(page.inUnits(PageContext.link("api/plots/curves", curve.getId())), CurvePlot.of(List.of(curve)), List.of(curve, page.plant().site().getVersion()))
  </div>
`)
