@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.reports.plot.ChartScale
@import dev.foamline.services.reports.plot.XyChart
@import dev.foamline.services.web.console.PageChart
@import java.util.List
@param XyChart chart
!{PageChart place = PageChart.of(chart); List<XyChart.Marker> markers = place.markers();}
<figure class="trace">
  <figcaption>${chart.yLabel()}</figcaption>
  <svg role="group" aria-label="${chart.title()}">
    @for(ChartScale.Tick tick : place.scale().yTicks())
      !{String y = PageChart.percent(tick.share());}
      <line class="grid" x1="0" x2="100%" y1="${y}%" y2="${y}%"></line>
      <text class="tick" x="-6" y="${y}%" dy="4">${tick.label()}</text>
    @endfor
    @for(XyChart.Level level : chart.levels())
      !{String y = place.y(level.y()); String style = RecordJson.symbol(level.kind());}
      <line class="${style}" x1="0" x2="100%" y1="${y}%" y2="${y}%"></line>
      <text class="${style}" x="100%" y="${y}%" dx="4" dy="4">${level.label()}</text>
    @endfor
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      @for(XyChart.Series series : chart.series())
        @for(List<XyChart.Point> band : series.bands())<polygon points="${place.path(band)}"></polygon>@endfor
      @endfor
      @for(XyChart.Series series : chart.series())
        @for(List<XyChart.Point> line : series.lines())<polyline points="${place.path(line)}"></polyline>@endfor
      @endfor
    </svg>
    @for(XyChart.Marker marker : markers)
      <a href="${marker.link()}" tabindex="-1">
        <title>${marker.tooltip()}</title>
        <circle class="${marker.flagged() ? "flagged" : null}" cx="${place.x(marker.point().x())}%" cy="${place.y(marker.point().y())}%" r="${marker.flagged() ? 5 : markers.size() > 60 ? 2 : 3}"></circle>
      </a>
    @endfor
    @for(ChartScale.Tick tick : place.scale().xTicks())
      <text x="${PageChart.percent(tick.share())}%" y="100%" dy="20" text-anchor="middle">${tick.label()}</text>
    @endfor
    @if(chart.endLabels().isPresent())
      <text x="0" y="100%" dy="20">${chart.endLabels().get().first()}</text>
      <text class="tick" x="100%" y="100%" dy="20">${chart.endLabels().get().last()}</text>
    @endif
  </svg>
</figure>
