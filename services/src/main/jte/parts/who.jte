@import dev.foamline.services.console.Page
@param Page page
@if(page.caller().name() == null)
  <label>Your name <input name="by" data-remember maxlength="200" required></label>
@endif
