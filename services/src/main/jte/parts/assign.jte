@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param String id
@param String likely = null
@if(page.mayOperate())
    <button data-ask="/api/assignments" data-what="" data-explain="The result then counts for that panel, and no longer for this one." data-fields="panel" data-preview data-values="${RecordJson.object().put("panel", likely).toString()}" data-body="${RecordJson.object().put("result", id).toString()}">Move to another panel</button>
@endif
