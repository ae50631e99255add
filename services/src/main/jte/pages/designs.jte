@import dev.foamline.schemas.DesignResult
@import dev.foamline.services.catalogue.Catalogue
@import dev.foamline.services.console.Page
@import dev.foamline.services.design.Kind
@import dev.foamline.services.design.Kinds
@import java.util.List
@param Page page
@param List<DesignResult> designs
@param Catalogue catalogue
@template.parts.layout(page = page, title = "Designs", content = @`
  <h1>Designs</h1>
  <div id="designs" data-live>
    <ul class="feed card">
      @for(DesignResult design : designs)
        <li data-key="${design.getName()}">
          @template.parts.badge(design.getStatus())
          <a href="${Page.link("designs", design.getName())}"><b>${design.getName()}</b> ${design.getKind().replace('-', ' ')}
            <small>${Page.title(String.join("; ", design.getUnmet()))}</small></a>
          <time>${page.time(design.getChanges().isEmpty() ? design.getSavedAt() : design.getChanges().get(0).getAt())}</time>
        </li>
      @else
        <li>None is saved yet. A saved design is checked again whenever a result that it uses changes.</li>
      @endfor
    </ul>
    <h2>New design</h2>
    <div class="cards">
      @for(Kind kind : Kinds.ALL)
        <section class="card"><h3><a href="${Page.link("design", kind.id())}">${kind.title()}</a></h3><p class="muted">${kind.description()}</p></section>
      @endfor
    </div>
    <h2>Materials</h2>
    @template.parts.sheet(catalogue.sheet(), "")
  </div>
`)
