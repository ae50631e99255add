@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param String html
@template.parts.layout(page = page, title = "Manual", content = @`
  <p class="controls"><a href="/manual/README">All pages of the manual</a></p>
  <article class="card manual">$unsafe{html}</article>
`)
