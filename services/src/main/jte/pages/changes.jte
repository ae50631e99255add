@import dev.foamline.physics.units.Display
@import dev.foamline.services.readmodel.process.ProcessChanges
@import dev.foamline.services.reports.plot.XyChart
@import dev.foamline.services.web.console.PageContext
@import java.util.Locale
@import java.util.Map
@param PageContext page
@param ProcessChanges found
@param XyChart samples
@param Map<ProcessChanges.SignalOrLotChange, XyChart> charts
@template.parts.layout(page = page, title = "What changed?", content = @`
  <h1>What changed? <small>${PageContext.joined(found.line(), found.product())}</small></h1>
  <p class="muted">
    @if(page.given("panel").isEmpty())The samples from ${page.time(found.from())} to ${page.time(found.until())}@else<a href="${PageContext.link("panels", page.given("panel"))}">Panel ${page.given("panel")}</a>, made ${page.time(found.from())},@endif
    @if(found.goodFrom() != null)against the good period from ${page.time(found.goodFrom())} to ${page.time(found.goodUntil())}. A difference is a lead, and no proof of a cause.@endif
  </p>
  <section class="card"><h2>${samples.title()}</h2>@template.parts.trace(samples)</section>
  <ol id="changes" class="ranked">
    @for(ProcessChanges.SignalOrLotChange change : found.changes())
      <li class="card">
        <h2>${String.join(" ÷ ", change.signals())} @if(change.known())<small>the model has found it to go with ${samples.title().toLowerCase(Locale.ROOT)}</small>@endif</h2>
        @if(change.lotNow() != null)
          <p>A new lot, <a href="${PageContext.address("/genealogy", "material-lot", change.lotNow(), "material", change.signals().get(0))}"><b>${change.lotNow()}</b></a>@if(change.lotBefore() != null), in place of ${change.lotBefore()}@endif.</p>
        @else
          <p>${change.deviations() < 0 ? "Fell" : "Rose"} from ${Display.number(change.usual(), 4)} to <b>${Display.number(change.now(), 4)}</b>${change.unit() == null ? "" : " " + change.unit()}, which is ${Display.number(Math.abs(change.deviations()), 2)} times its usual variation.</p>
          @template.parts.trace(charts.get(change))
        @endif
      </li>
    @endfor
  </ol>
  @if(found.goodFrom() == null)
    <p class="empty">No good sample was made before, so there is nothing to compare with.</p>
  @elseif(found.changes().isEmpty())
    <p class="empty">No signal differs from the good period by more than its usual variation, and no lot is new. The cause may be something that the line does not measure.</p>
  @endif
`)
