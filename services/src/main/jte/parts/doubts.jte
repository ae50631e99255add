@import dev.foamline.schemas.Doubt
@import dev.foamline.schemas.DoubtKind
@import dev.foamline.schemas.Verdict
@import dev.foamline.schemas.trust.Doubts
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param Verdict verdict
@for(Doubt doubt : verdict.getDoubts())
    <li data-key="${verdict.getPanel() + Doubts.key(doubt) + doubt.getReason()}">
        @template.parts.badge(state = doubt.getAcceptedBy() == null ? "in-doubt" : "accepted")
        <span>
            <a href="${PageContext.link("panels", verdict.getPanel())}"><b>${verdict.getPanel()}</b></a> ${page.say(doubt.getReason(), verdict.getProduct())}
            <small>${PageContext.joined(doubt.getInstrument(), doubt.getAcceptedBy() == null ? null : "accepted by " + doubt.getAcceptedBy())}</small>
        </span>
        @if(doubt.getAcceptedBy() == null && doubt.getKind() == DoubtKind.SIMILAR_ID && page.mayOperate())
            <button data-ask="/api/assignments" data-what="the results of ${doubt.getAbout()}" data-preview data-body="${RecordJson.object().put("from", doubt.getAbout()).put("panel", verdict.getPanel()).toString()}">Assign</button>
        @endif
        @if(doubt.getAcceptedBy() == null && Doubts.canBeAccepted(doubt) && page.mayEngineer())
            <button data-ask="/api/panels/accept" data-what="this doubt on ${verdict.getPanel()}" data-body="${RecordJson.object().put("panels", verdict.getPanel()).put("doubts", Doubts.key(doubt)).toString()}">Accept</button>
        @endif
    </li>
@endfor
