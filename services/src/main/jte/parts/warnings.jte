@import dev.foamline.services.web.console.PageContext
@param PageContext page
<p id="offline" class="notice bad" role="alert" hidden>No answer from the server. This page may be out of date.</p>
<div id="warnings" data-live>
  @template.parts.problems(problems = page.problems(), rebuild = page.services().health().rebuild().orElse(null))
  @for(String warning : page.warnings())
    <p class="notice warn">${warning}</p>
  @endfor
</div>
