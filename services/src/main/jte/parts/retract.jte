@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param String id
@if(page.mayEngineer())
  <button data-ask="/api/retractions" data-what="this measurement" data-explain="Every result is then as if it had never been sent." data-body="${RecordJson.object().put("measurement", id).toString()}">Retract</button>
@endif
