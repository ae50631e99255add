@import dev.foamline.services.web.console.PageContext
@param PageContext page
@template.parts.layout(page = page, title = "Wall displays", content = @`
  <h1>Wall displays</h1>
  <p class="muted">Open one on a screen at its line, and press F11. Log that screen in as a viewer: it then stays logged in while the server runs.</p>
  <div id="walls" class="tiles" data-live>
    @for(String line : page.lines())
      <a href="${PageContext.link("wall", line)}"><b>${line}</b>Open its display</a>
    @else
      <p class="empty">There are no lines yet. The <a href="/setup">checklist</a> shows how to add one.</p>
    @endfor
  </div>
`)
