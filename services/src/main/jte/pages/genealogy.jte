@import dev.foamline.schemas.MaterialLot
@import dev.foamline.services.readmodel.process.MaterialUse
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param boolean asked
@param List<MaterialUse> uses
@param List<MaterialLot> latest
@template.parts.layout(page = page, title = "Material lots", content = @`
  <h1>Material lots <small>${page.given("lot").isEmpty() ? page.given("material-lot") : "in lot " + page.given("lot")}</small></h1>
  <form class="filters">
    <label>Trace a material's lot <input name="material-lot" value="${page.given("material-lot")}" autocomplete="off" required></label>
    <button>Trace</button>
  </form>
  @if(!uses.isEmpty())
    @if(page.given("lot").isEmpty())
      <p class="lead">It went into ${PageContext.count(uses.stream().mapToLong(MaterialUse::panels).sum(), "panel")}, of which ${PageContext.number(uses.stream().mapToLong(MaterialUse::released).sum())} are released.</p>
    @endif
    <table id="uses">
      <thead><tr><th>Material lot</th><th>Material</th><th>Production lot</th><th>Panels</th><th>Released</th><th>Made</th></tr></thead>
      <tbody>
        @for(MaterialUse use : uses)
          <tr>
            <th><a href="${PageContext.address("/genealogy", "material-lot", use.materialLot(), "material", use.material())}">${use.materialLot()}</a></th>
            <td data-label="Material">${use.material()}</td>
            <td data-label="Production lot">@if(!use.lot().isEmpty())<a href="${PageContext.link("lots", use.lot())}">${use.lot()}</a>@endif</td>
            <td data-label="Panels" class="in-text">
              <a href="${PageContext.address("/panels", "line", use.line(), "lot", use.lot(), "from", use.firstMadeAt().toString(), "until", use.lastMadeAt().plusMillis(1).toString())}">${PageContext.count(use.panels(), "panel")}</a>
              <small>${use.firstPanel()} to ${use.lastPanel()}</small>
            </td>
            <td data-label="Released">${PageContext.number(use.released())}</td>
            <td data-label="Made">${page.time(use.firstMadeAt())} to ${page.time(use.lastMadeAt())}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @elseif(asked)
    <p class="empty">No line has named a material lot that belongs to it. Check the spelling, or choose from the <a href="/genealogy">latest lots</a>.</p>
  @elseif(latest.isEmpty())
    <p class="empty">No line has named a material lot yet. They come with its <a href="/signals">signals</a>.</p>
  @else
    <h2>The latest to be taken into use</h2>
    @template.parts.materialLots(page, latest)
  @endif
`)
