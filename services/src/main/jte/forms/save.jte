@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param int version = -1
<div class="card fields save">
  @if(version >= 0)<input type="hidden" name="version" value="${version}">@endif
  <label class="wide">Reason, for the audit trail <input name="reason" maxlength="2000" placeholder="Optional" autocomplete="off"></label>
  @template.parts.who(page)
  <button class="primary" type="submit">Save</button>
  <output></output>
  @if(page.services().plantFile().fileName().isPresent())
    <p class="muted">This server also follows ${page.services().plantFile().fileName().get()}. What you save holds until someone changes the same setting in that file.</p>
  @endif
</div>
