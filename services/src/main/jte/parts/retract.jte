@import dev.foamline.services.console.Page
@import dev.foamline.services.json.Json
@param Page page
@param String id
@if(page.mayEngineer())
  <button data-ask="/api/retractions" data-what="this measurement" data-body="${Json.object().put("measurement", id).toString()}">Retract</button>
@endif
