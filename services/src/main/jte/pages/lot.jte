@import dev.foamline.schemas.Lot
@import dev.foamline.schemas.LotCheck
@import dev.foamline.schemas.Verdict
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.web.console.PageContext
@import java.util.Map
@param PageContext page
@param Lot lot
@param IndexQuery.Page<Verdict> panels
@template.parts.layout(page = page, title = lot.getId(), content = @`
  <div id="lot" data-live>
    <h1>Lot ${lot.getId()} @template.parts.badge(lot.getDisposition()) @template.parts.simulated(lot.getSimulated())</h1>
    <p class="muted">${PageContext.joined(String.join(", ", lot.getLines()), String.join(", ", lot.getProducts()), page.time(lot.getFirstMadeAt()) + " to " + page.time(lot.getLastMadeAt()))}</p>
    <div class="tiles">
      <a href="${PageContext.address("/panels", "lot", lot.getId(), "disposition", "released")}"><b>${PageContext.number(lot.getReleased())}</b>Released</a>
      <a href="${PageContext.address("/panels", "lot", lot.getId(), "disposition", "waiting")}"><b>${PageContext.number(lot.getWaiting())}</b>Waiting</a>
      <a href="${PageContext.address("/panels", "lot", lot.getId(), "disposition", "held")}" class="${lot.getHeld() > 0 ? "bad" : null}"><b>${PageContext.number(lot.getHeld())}</b>Held</a>
      <a href="${PageContext.address("/panels", "lot", lot.getId(), "disposition", "scrapped")}"><b>${PageContext.number(lot.getScrapped())}</b>Scrapped</a>
    </div>
    <p class="row">
      @if(page.mayOperate())@template.parts.selection(Map.of("lot", lot.getId()), "the lot")@endif
      <a class="button primary" href="${page.inUnits(PageContext.link("api/certificates", lot.getId()))}">Certificate (PDF)</a>
      <a class="button" href="${page.inUnits(PageContext.address("/api/exports/panels.csv", "lot", lot.getId()))}">Panels as CSV</a>
      <a class="button" href="${page.inUnits(PageContext.address("/api/exports/samples.csv", "lot", lot.getId()))}">Samples as CSV</a>
      @if(lot.getLines().stream().anyMatch(page::hasSignals))<a class="button" href="${PageContext.address("/genealogy", "lot", lot.getId())}">Its material lots</a>@endif
    </p>
    <h2>Its samples @template.parts.badge(lot.getVerdict()) <small>the worst value of each property</small></h2>
    <table>
      <thead><tr><th>Property</th><th>Outcome</th><th>Value</th><th>Uncertainty</th><th>Limit</th><th>Version of limits</th><th>Samples</th></tr></thead>
      <tbody>
        @for(LotCheck worst : lot.getChecks())
          <tr>
            @template.parts.check(page, worst.getCheck())
            <td data-label="Version">${worst.getLimitsVersion()}</td>
            <td data-label="Samples" class="in-text">${worst.getSamples()}@if(worst.getSamples() > 0), worst <a href="${PageContext.link("panels", worst.getPanel())}">${worst.getPanel()}</a>@endif</td>
          </tr>
        @endfor
      </tbody>
    </table>
    <h2>Panels</h2>
    <div id="found" data-live>@template.parts.panels(page, panels.items())</div>
    @if(panels.next() != null)<p><a class="button" href="${PageContext.address("/panels", "lot", lot.getId(), "after", panels.next().encode())}">Older</a></p>@endif
  </div>
`)
