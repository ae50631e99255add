@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.ChartResult
@import dev.foamline.schemas.DeclaredBasis
@import dev.foamline.schemas.DeclaredResult
@import dev.foamline.services.readmodel.index.IndexField
@import dev.foamline.services.readmodel.index.IndexedTopic
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<ChartResult> charts
@param List<DeclaredResult> declared
@template.parts.layout(page = page, title = "Charts", content = @`
  <h1>Control charts</h1>
  <p class="muted">The latest samples of each line. Dashed lines are control limits, and rings mark signals. For earlier times and for shifts, <a href="/explore">explore the history</a>.</p>
  <form class="filters">
    @template.parts.select(page, "line", page.lines())
    @template.parts.select(page, "product", page.products())
    @template.parts.select(page, "property", page.index().values(IndexedTopic.CHARTS, IndexField.KIND))
    <button>Show</button>
    <a class="button" href="${page.inUnits(PageContext.address("/api/exports/samples.csv", "line", page.given("line"), "product", page.given("product"), "property", page.given("property")))}">Export CSV</a>
  </form>
  <div id="charts" data-live>
    !{List<ChartResult> ofLines = charts.stream().filter(chart -> chart.getProduct() != null).sorted((a, b) -> (a.getProduct() + " " + a.getId()).compareTo(b.getProduct() + " " + b.getId())).toList();}
    @for(String property : ofLines.stream().map(ChartResult::getProperty).distinct().sorted().toList())
      !{List<ChartResult> own = ofLines.stream().filter(chart -> chart.getProperty().equals(property)).toList();}
      <h2>${PageContext.title(property.replace('-', ' '))}</h2>
      <div class="cards">
        @for(ChartResult chart : own)
          @template.parts.chart(page, chart, own.stream().filter(other -> other.getProduct().equals(chart.getProduct())).toList())
        @endfor
      </div>
    @else
      <p class="empty">A chart begins with the first sample of a line, product and property. <a href="/upload">Upload a test</a> to start one.</p>
    @endfor
    @if(!declared.isEmpty())
      <h2>Declared values <small>λ90/90 is what 90 % of production stays under, with 90 % confidence</small></h2>
      <table>
        <thead><tr><th>Product</th><th>Basis</th><th>Samples</th><th>Mean</th><th>λ90/90</th><th>Declared</th><th>Declared R-value</th></tr></thead>
        <tbody>
          @for(DeclaredResult value : declared.stream().sorted((a, b) -> a.getProduct().compareTo(b.getProduct())).toList())
            <tr>
              <th>${value.getProduct()} @template.parts.simulated(value.getSimulated())</th>
              <td>${value.getBasis() == DeclaredBasis.AGED ? "aged" : "initial, not to be declared"}</td>
              <td data-label="Samples">${value.getCount()}</td>
              @if(value.getReason() != null)
                <td colspan="4" class="why">${PageContext.title(value.getReason())}</td>
              @else
                <td data-label="Mean">${page.show(value.getMean(), Display::conductivity)}</td>
                <td data-label="λ90/90">${page.show(value.getLambda9090(), Display::conductivity)}</td>
                <td data-label="Declared"><b>${page.show(value.getDeclared(), k -> Display.fixed(1000 * k, 0) + " mW/(m·K)")}</b></td>
                <td data-label="R">${page.show(value.getDeclaredResistance(), r -> Display.fixed(r, 2) + " m²·K/W")}</td>
              @endif
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
  </div>
`)
