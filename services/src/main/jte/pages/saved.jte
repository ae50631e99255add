@import dev.foamline.schemas.DesignChange
@import dev.foamline.schemas.DesignResult
@import dev.foamline.schemas.UsedValue
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.DesignPageModel
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param DesignResult design
@param DesignPageModel draft
@template.parts.layout(page = page, title = design.getName(), content = @`
  <div id="design" data-live>
    <h1>${design.getName()} @template.parts.badge(design.getStatus()) @template.parts.simulated(design.getUsed().stream().anyMatch(UsedValue::getSimulated))</h1>
    <p class="muted">${PageContext.joined(draft.kind().title(), "saved by " + design.getSavedBy(), page.time(design.getSavedAt()))}</p>
    <p class="row">
      <a class="button" href="${draft.address("design")}">Change it</a>
      @if(page.mayEngineer())
        <button class="danger" data-ask="/api/design-deletions" data-what="${design.getName()}" data-then="/designs" data-body="${RecordJson.object().put("name", design.getName()).toString()}">Delete</button>
      @endif
      @for(UsedValue value : design.getUsed())
        @if(value.getStudy() != null)<a href="${PageContext.link("ageing", value.getStudy())}">Ageing study ${value.getStudy()}</a>@endif
      @endfor
    </p>
    <h2>What has changed, and why</h2>
    <ul id="changes" class="feed card">
      @for(DesignChange change : design.getChanges())
        <li><span>${page.say(String.join("; ", change.getWhy()))}.<small>So ${page.units().text(String.join("; ", change.getWhat()))}.</small></span><time>${page.exactTime(change.getAt())}</time></li>
      @else
        <li>Nothing, since it was saved.</li>
      @endfor
    </ul>
    <h2>With today's results</h2>
    @if(draft.answer() != null)
      @template.parts.sheet(page, draft.answer().sheet(), draft.address("api/design-plots"))
    @else
      <p class="notice bad">${PageContext.title(draft.problem())}</p>
    @endif
  </div>
`)
