@import dev.foamline.services.web.console.PageContext
@param PageContext page
@if(!page.shifts().isEmpty())@template.parts.select(page, "shift", page.shifts())@endif
@template.parts.dates(page)
