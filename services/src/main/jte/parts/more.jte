@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param IndexQuery.Page<?> found
@param gg.jte.Content none
@if(found.entries().isEmpty())
  <p class="empty">@if(page.filters().isEmpty())${none}@else Nothing matches these filters. <a href="${page.path()}">Show all</a>.@endif</p>
@elseif(found.next() != null)
  <p><a class="button" href="${page.withFilters(page.path(), found.next())}">Older</a></p>
@endif
