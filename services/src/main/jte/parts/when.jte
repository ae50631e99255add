@import dev.foamline.services.web.console.PageContext
@param PageContext page
@if(!page.shifts().isEmpty())@template.parts.select(page, "shift", page.shifts())@endif
<label>From <input type="date" name="from" value="${page.given("from")}"></label>
<label>Before <input type="date" name="until" value="${page.given("until")}"></label>
