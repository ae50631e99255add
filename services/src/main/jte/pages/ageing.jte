@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.AgedValue
@import dev.foamline.schemas.AgeingResult
@import dev.foamline.services.reports.plot.AgeingPlot
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param AgeingResult study
@template.parts.layout(page = page, title = study.getStudy(), content = @`
  <div id="study" data-live>
    <h1>Ageing of ${study.getStudy()} @template.parts.badge(study.getStatus()) @template.parts.simulated(study.getSimulated())</h1>
    <section class="card">
      !{AgedValue aged = study.getEndOfLife();}
      @if(aged != null)
        <p class="reading">${page.conductivity(aged.getConductivity())} <small>${page.units().conductivity().symbol()} at the end of its life@if(aged.getLow() != null), ${page.conductivity(aged.getLow())} to ${page.conductivity(aged.getHigh())}@endif</small></p>
      @endif
      @if(study.getLifeAverage() != null)<p>Average over its life: <b>${page.show(study.getLifeAverage().getConductivity(), Display::conductivity)}</b></p>@endif
      <p>${PageContext.title(PageContext.joined(study.getReason(), study.getAdvice()))}</p>
      @for(String warning : study.getWarnings())<p class="notice warn">${page.say(warning)}</p>@endfor
      <a class="button" href="${page.inUnits(PageContext.link("api/reports/ageing", study.getStudy()))}">Test report (PDF)</a>
    </section>
    @template.parts.figures(page.inUnits(PageContext.link("api/plots/ageing", study.getStudy())), AgeingPlot.of(study), study)
  </div>
`)
