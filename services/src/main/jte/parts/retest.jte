@import dev.foamline.physics.units.Property
@import dev.foamline.schemas.Check
@import dev.foamline.schemas.Outcome
@import dev.foamline.schemas.RetestProgress
@import dev.foamline.schemas.RetestState
@import dev.foamline.schemas.Verdict
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.readmodel.views.LimitFormatter
@import dev.foamline.services.readmodel.views.RetestOffers
@import dev.foamline.services.web.console.PageContext
@import java.util.Optional
@param PageContext page
@param Verdict verdict
@param Check check
!{Property property = LimitFormatter.property(check.getLimit()); RetestProgress retest = check.getRetest();}
<section class="card retest" data-key="${property.id()}">
  @if(retest == null)
    !{Optional<String> refusal = RetestOffers.whyNot(check);}
    <h3>${PageContext.title(property.label())} failed</h3>
    @if(refusal.isPresent())
      <p>${page.say(refusal.get())}. Release or scrap the panel, or correct the result if it is wrong.</p>
    @else
      !{int needed = check.getLimit().getRetest().getTests();}
      <p>This product's limits allow a retest: ${PageContext.count(needed, "new test")} must pass, and none may fail. The first result stays on record.</p>
      @if(page.mayOperate())
        <button class="primary" data-ask="/api/retests" data-what="of ${verdict.getPanel()}" data-explain="Only tests that end after this order count."
                data-body="${RecordJson.object().put("panel", verdict.getPanel()).put("property", property.id()).toString()}">Start a retest</button>
      @endif
    @endif
  @else
    <div class="heading">
      <h3>Retest of ${property.label()} <small>ordered by ${retest.getBy()}</small></h3>
      @template.parts.badge(state = retest.getState() == RetestState.OPEN ? "testing" : retest.getState())
    </div>
    <ol class="results">
      <li><small>First result</small><b>${page.units().format(property, retest.getFirstValue())}</b>@template.parts.badge(Outcome.FAIL)</li>
      @for(int i = 0; i < Math.max(retest.getPassed().size(), retest.getState() == RetestState.OPEN ? retest.getNeeded() : 0); i++)
        <li>
          <small>Retest ${i + 1}</small>
          @if(i < retest.getPassed().size())<b>${page.units().format(property, retest.getPassed().get(i))}</b>@template.parts.badge(Outcome.PASS)@else<b>Not yet</b>@template.parts.badge("waiting")@endif
        </li>
      @endfor
    </ol>
    @if(retest.getNote() != null)<p class="notice ${retest.getState() == RetestState.OPEN ? "warn" : "bad"}">${page.say(retest.getNote())}.</p>@endif
    @if(retest.getState() == RetestState.OPEN && page.mayOperate())
      <p>Test the panel again, and bring in the result:</p>
      <p class="row">@template.parts.measure(verdict.getPanel(), property.id(), verdict.getLine(), verdict.getProduct())</p>
    @elseif(retest.getState() == RetestState.FAILED)
      <p>The failure stands. Release or scrap the panel.</p>
    @endif
  @endif
</section>
