@import dev.foamline.physics.units.Display
@import dev.foamline.physics.units.Property
@import dev.foamline.schemas.Limit
@import dev.foamline.schemas.ProductVersion
@import dev.foamline.schemas.RetestPolicy
@import dev.foamline.schemas.SamplingPlan
@import dev.foamline.services.readmodel.views.LimitFormatter
@import dev.foamline.services.readmodel.views.TimeFormatter
@import dev.foamline.services.web.console.PageContext
@import java.time.Duration
@param PageContext page
@template.parts.layout(page = page, title = "Products and limits", content = @`
  <div class="heading"><h1>Products and limits</h1>@if(page.mayAdminister())<a class="button primary" href="/settings/product">Add a product</a>@endif</div>
  <p class="muted">A panel is judged by the version that was in force when it was made. A product's first limits also apply to earlier panels.</p>
  <div id="limits" data-live>
    @for(String product : page.plant().products())
      <section data-key="${product}">
        <div class="heading">
          <h2>${product}</h2>
          @if(page.mayAdminister() && page.plant().current(product).isPresent())
            <span class="row">
              <a class="button" href="${PageContext.address("/settings/product", "id", product)}" aria-label="Change ${product}">Change</a>
              <a class="button" href="${PageContext.address("/settings/product", "like", product)}" aria-label="Copy ${product}">Copy</a>
            </span>
          @endif
        </div>
        @for(ProductVersion version : page.plant().versions(product))
          <details data-key="${version.getVersion()}" open="${version.getVersion() >= page.plant().current(product).map(ProductVersion::getVersion).orElse(0)}">
            <summary>Version ${version.getVersion()}@if(version.getVersion() > 1), from ${page.time(version.getEffectiveFrom())}@endif@if(version.getEffectiveUntil() != null), until ${page.time(version.getEffectiveUntil())}@endif</summary>
            <table>
              <thead><tr><th>Property</th><th>Limit</th><th>Without a warning</th><th>Guard band</th><th>Sampling</th><th>After a failure</th></tr></thead>
              <tbody>
              @for(Limit limit : version.getLimits())
                !{SamplingPlan plan = limit.getSampling(); Property property = LimitFormatter.property(limit); RetestPolicy retest = limit.getRetest();}
                <tr>
                  <th>${PageContext.title(property.label())}</th>
                  <td data-label="Limit">${page.units().text(LimitFormatter.of(limit))}</td>
                  <td data-label="Without a warning">${page.units().text(LimitFormatter.range(property, limit.getWarnMin(), limit.getWarnMax()))}</td>
                  <td data-label="Guard band">${limit.getGuardBand() == null ? LimitFormatter.guard(limit) : page.units().formatDifference(property, limit.getGuardBand())}</td>
                  <td data-label="Sampling">${plan == null ? Display.NONE : PageContext.joined(plan.getEvery() == null ? null : "every " + TimeFormatter.span(Duration.ofSeconds(Math.round(plan.getEvery()))),
                      plan.getPanels() == null ? null : "one panel in " + plan.getPanels(), plan.getAwaited() ? null : "not waited for")}</td>
                  <td data-label="After a failure">${retest == null ? "no retest" : PageContext.count(retest.getTests(), "retest") + (retest.getMargin() == null ? "" : ", if within " + page.units().formatDifference(property, retest.getMargin()))}</td>
                </tr>
              @endfor
              </tbody>
            </table>
          </details>
        @endfor
      </section>
    @else
      <p class="empty">There are no products yet. ${page.mayAdminister() ? "Add one, with the limits that its panels must meet." : "Ask an administrator to add one."}</p>
    @endfor
  </div>
`)
