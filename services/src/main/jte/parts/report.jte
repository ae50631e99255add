@import dev.foamline.services.reports.periods.ReportDocument
@import dev.foamline.services.reports.plot.Figure
@import dev.foamline.services.reports.plot.XyChart
@import java.util.Locale
@param ReportDocument report
@for(int n = 0; n < report.sections().size(); n++)
  !{ReportDocument.Section section = report.sections().get(n);}
  <section id="section-${n}" class="report" data-live>
    <h2>${section.heading()}</h2>
    @for(String line : section.lines())<p class="muted">${line}</p>@endfor
    @if(!section.table().isEmpty())@template.parts.table(section.table())@endif
    <div class="figures">
      @for(Figure figure : section.figures())
        @if(figure instanceof XyChart chart)<div class="card"><h3>${chart.title()} <small>by ${chart.xLabel().toLowerCase(Locale.ROOT)}</small></h3>@template.parts.trace(chart)</div>@endif
      @endfor
    </div>
  </section>
@endfor
