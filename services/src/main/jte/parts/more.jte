@import dev.foamline.services.console.Page
@import dev.foamline.services.index.Query
@param Page page
@param Query.Page<?> found
@if(found.entries().isEmpty())
  <p class="empty">Nothing here.</p>
@elseif(found.next() != null)
  <p><a class="button" href="${page.withFilters(page.path(), found.next())}">Older</a></p>
@endif
