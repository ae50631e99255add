@import dev.foamline.schemas.Disposition
@import dev.foamline.services.json.RecordJson
@import java.util.List
@import java.util.Map
@param Map<String, String> filter
@param String what
@for(Disposition wanted : List.of(Disposition.RELEASED, Disposition.HELD, Disposition.SCRAPPED))
  !{String verb = wanted == Disposition.RELEASED ? "Release" : wanted == Disposition.HELD ? "Hold" : "Scrap";}
  <button type="button" class="${wanted == Disposition.SCRAPPED ? "danger" : null}" data-ask="/api/decisions" data-what="" data-fields="cause action" data-selection="${verb}"
          data-body="${RecordJson.object().put("disposition", RecordJson.symbol(wanted)).set("filter", RecordJson.value(filter)).toString()}">${verb} ${what}</button>
@endfor
