@import dev.foamline.services.design.calculators.DesignParameter
@import dev.foamline.services.web.console.DesignPageModel
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param DesignPageModel draft
@template.parts.layout(page = page, title = draft.kind().title(), content = @`
  <h1>${draft.kind().title()}</h1>
  <p class="muted">${draft.kind().description()} Write each value with its unit. Put a semicolon between several.</p>
  <div class="drafting">
    <form class="card settings">
      <button class="primary">Calculate</button>
      @for(DesignParameter parameter : draft.kind().parameters())
        <label><b>${PageContext.title(parameter.name().replace('-', ' '))}</b>
          <input name="${parameter.name()}" value="${draft.settings().get(parameter.name())}" placeholder="${parameter.usual()}"
                 list="${parameter.name().equals("product") || parameter.name().equals("fill") ? "products" : null}" autocomplete="off">
          ${parameter.field().description().replace("--", "")}
        </label>
      @endfor
      <datalist id="products">@for(String product : page.plant().products())<option value="${product}"></option>@endfor</datalist>
    </form>
    <div>
      @if(draft.answer() != null && page.mayEngineer())
        <form id="save" class="card filters" data-kind="${draft.kind().id()}" data-settings="${draft.settingsAsJson()}">
          <label class="wide">Keep it current, under the name <input name="name" maxlength="200" autocomplete="off" required></label>
          @template.parts.who(page)
          <button>Save</button>
          <output></output>
        </form>
      @endif
      <div id="answer" data-live>
        @if(draft.answer() != null)
          @template.parts.sheet(page, draft.answer().sheet(), draft.address("api/design-plots"))
        @else
          <p class="notice ${draft.settings().isEmpty() ? "" : "bad"}">${PageContext.title(draft.problem().replace("--", ""))}</p>
        @endif
      </div>
    </div>
  </div>
`)
