@import dev.foamline.schemas.MaterialLot
@import dev.foamline.services.reports.plot.XyChart
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<String> lines
@param String line = null
@param List<XyChart> charts = List.of()
@param List<MaterialLot> lots = List.of()
@template.parts.layout(page = page, title = "Line signals", content = @`
  <h1>Line signals <small>${line}</small></h1>
  @if(line == null)
    <p class="empty">No line has sent its signals yet. <a href="/upload?kind=process">Upload an export</a> from its historian, or <a href="/manual/signals">list them in the agent's file</a>.</p>
  @else
    <form class="filters">
      @template.parts.select(page = page, name = "line", values = lines, none = null)
      @template.parts.dates(page)
      <button>Show</button>
    </form>
    <div id="signals" class="cards wide">
      @for(XyChart chart : charts)
        <section class="card"><h2>${chart.title()}</h2>@template.parts.trace(chart)</section>
      @else
        <p class="empty">It has no readings in this time. Leave the dates empty to see its latest.</p>
      @endfor
    </div>
    @if(!lots.isEmpty())
      <h2>Material lots</h2>
      @template.parts.materialLots(page, lots)
    @endif
  @endif
`)
