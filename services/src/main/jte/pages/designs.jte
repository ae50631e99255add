@import dev.foamline.schemas.DesignResult
@import dev.foamline.services.design.calculators.DesignCalculator
@import dev.foamline.services.design.calculators.DesignCalculators
@import dev.foamline.services.design.catalogue.MaterialCatalogue
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<DesignResult> designs
@param MaterialCatalogue catalogue
@template.parts.layout(page = page, title = "Designs", content = @`
  <h1>Designs</h1>
  <div id="designs" data-live>
    <ul class="feed card">
      @for(DesignResult design : designs)
        <li data-key="${design.getName()}">
          @template.parts.badge(design.getStatus())
          <a href="${PageContext.link("designs", design.getName())}"><b>${design.getName()}</b> ${design.getKind().replace('-', ' ')}
            <small>${page.say(String.join("; ", design.getUnmet()))}</small></a>
          <time>${page.time(design.getChanges().isEmpty() ? design.getSavedAt() : design.getChanges().get(0).getAt())}</time>
        </li>
      @else
        <li>None is saved yet. A saved design is checked again whenever a result that it uses changes.</li>
      @endfor
    </ul>
    <h2>New design</h2>
    <div class="cards">
      @for(DesignCalculator kind : DesignCalculators.ALL)
        <section class="card"><h3><a href="${PageContext.link("design", kind.id())}">${kind.title()}</a></h3><p class="muted">${kind.description()}</p></section>
      @endfor
    </div>
    <h2>Materials</h2>
    @template.parts.sheet(page, catalogue.sheet(), "")
  </div>
`)
