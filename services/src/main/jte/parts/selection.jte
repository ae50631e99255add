@import dev.foamline.schemas.Disposition
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@import java.util.Map
@import java.util.stream.Collectors
@param Map<String, String> filter
@param String what
@for(Disposition wanted : List.of(Disposition.RELEASED, Disposition.HELD, Disposition.SCRAPPED))
  !{String verb = wanted == Disposition.RELEASED ? "Release" : wanted == Disposition.HELD ? "Hold" : "Scrap";}
  <button type="button" class="${wanted == Disposition.SCRAPPED ? "danger" : null}" data-ask="/api/decisions" data-what="" data-explain="${filter.entrySet().stream().map(each -> PageContext.title(each.getKey()) + ": " + each.getValue()).collect(Collectors.joining(" · "))}" data-fields="cause action" data-selection="${verb}"
          data-body="${RecordJson.object().put("disposition", RecordJson.symbol(wanted)).set("filter", RecordJson.value(filter)).toString()}">${verb} ${what}</button>
@endfor
