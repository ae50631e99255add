@import dev.foamline.services.reports.sheet.ReportSheet
@import dev.foamline.services.web.console.PageContext
@import java.util.stream.Stream
@param PageContext page
@param ReportSheet sheet
@param String plots
@for(String failure : sheet.failures())<p class="notice bad">${page.units().text(failure)}</p>@endfor
@if(!sheet.lines().isEmpty())
  <section class="card">
    @for(int i = 0; i < sheet.lines().size(); i++)
      <p class="${ i == 0 ? "lead" : ""}">${page.units().text(sheet.lines().get(i))}</p>
    @endfor
  </section>
@endif
@for(String warning : sheet.warnings())<p class="notice warn">${page.say(warning)}</p>@endfor
@for(int n = 0; n < sheet.tables().size(); n++)
  !{ReportSheet.Table table = sheet.tables().get(n);}
  @template.parts.table(page.units().table(Stream.concat(Stream.of(table.header()), table.rows().stream()).toList()))
  @if(n == 0)@template.parts.figures(page.inUnits(plots), sheet.figures(), sheet.json())@endif
@endfor
@if(sheet.tables().isEmpty())@template.parts.figures(page.inUnits(plots), sheet.figures(), sheet.json())@endif
