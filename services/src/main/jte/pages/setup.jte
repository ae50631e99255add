@import dev.foamline.services.web.console.PageContext
@param PageContext page
@template.parts.layout(page = page, title = "Checklist", content = @`
  <h1>Checklist</h1>
  <p class="muted">The first three steps are needed before a panel can be judged. The others can wait.</p>
  <div id="steps" data-live>@template.parts.checklist(page, page.services().setupSteps())</div>
  <h2>The settings as a file</h2>
  <p>You can keep the settings in a file, or start another server from them. Where the file and these pages differ, the later change holds.</p>
  <p><a class="button" href="/api/plant/export">Export the plant file</a></p>
`)
