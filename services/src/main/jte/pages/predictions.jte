@import dev.foamline.physics.units.Property
@import dev.foamline.schemas.ModelStatus
@import dev.foamline.schemas.SignalInfluence
@import dev.foamline.services.readmodel.process.FailingRun
@import dev.foamline.services.readmodel.process.IndexedSignals
@import dev.foamline.services.readmodel.process.PredictionRecord
@import dev.foamline.services.reports.plot.XyChart
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@import java.util.Map
@param PageContext page
@param Map<PredictionRecord, XyChart> records
@param List<FailingRun> runs
@template.parts.layout(page = page, title = "Predictions", content = @`
  <h1>Predictions</h1>
  <p class="muted">Each line's signals predict the panels that nobody tests. A prediction can raise an alert or hold a panel, and never releases one.</p>
  <form class="filters">
    @template.parts.select(page, "line", IndexedSignals.lines(page.index()))
    @template.parts.dates(page)
    <button>Show</button>
  </form>
  <div id="runs" data-live>
    @if(!runs.isEmpty())
      <h2>Predicted to fail <small>in the last three days</small></h2>
      <ul class="feed card">
        @for(int i = runs.size() - 1; i >= 0; i--)
          !{FailingRun run = runs.get(i); Property property = Property.of(run.series().property(), run.value().getUnit());}
          <li data-key="${run.subject()}">
            @template.parts.badge("predicted-to-fail")
            <span>
              <a href="${PageContext.address("/panels", "line", run.series().line(), "product", run.series().product(), "from", run.first().getMadeAt().toString(), "until", run.last().getMadeAt().plusMillis(1).toString())}"><b>${PageContext.count(run.panels(), "panel")}</b></a>
              on ${property.label()}. The one to test is <a href="${PageContext.link("panels", run.worst().getPanel())}">${run.worst().getPanel()}</a>, at ${page.units().format(property, run.value().getValue())}.
              <small>${PageContext.joined(run.series().line(), run.series().product(), page.time(run.first().getMadeAt()) + " to " + page.time(run.last().getMadeAt()))}</small>
            </span>
            <div class="row"><a class="button" href="${PageContext.address("/changes", "panel", run.worst().getPanel(), "property", property.id())}">What changed?</a></div>
          </li>
        @endfor
      </ul>
    @endif
  </div>
  <div id="records" data-live>
    @for(PredictionRecord record : records.keySet())
      !{Property property = Property.of(record.property(), record.unit()); boolean proven = record.status() == ModelStatus.PROVEN;}
      <section class="card" data-key="${PageContext.joined(record.line(), record.product(), record.property())}">
        <div class="heading">
          <h2>${PageContext.title(property.label())} <small>${PageContext.joined(record.line(), record.product())}</small></h2>
          @template.parts.badge(proven ? "predicting" : record.status())
        </div>
        <p>${PageContext.title(record.reason())}.</p>
        @if(proven || record.scored() > 0)
          @template.parts.trace(records.get(record))
          <p class="muted">Dots are samples. The line is the prediction, and the band its 95 % interval.</p>
        @endif
        @if(record.scored() > 0)
          <dl class="conditions">
            <div><dt>Samples that were predicted</dt><dd><b>${record.scored()}</b></dd></div>
            <div><dt>Error of the prediction</dt><dd><b>${page.units().formatDifference(property, record.error())}</b></dd></div>
            <div><dt>Error of the last sample</dt><dd><b>${page.units().formatDifference(property, record.lastSampleError())}</b></dd></div>
            <div><dt>Within their interval</dt><dd><b>${Math.round(100 * record.coverage())} %</b></dd></div>
          </dl>
        @endif
        @if(!record.influences().isEmpty())
          <table>
            <caption>What goes with it. That is no proof of a cause.</caption>
            <thead><tr><th>Signal</th><th>Before the saw</th><th>Effect of a usual rise</th><th>How</th></tr></thead>
            <tbody>
              @for(SignalInfluence influence : record.influences())
                <tr>
                  <th>${influence.getSignal()}</th>
                  <td data-label="Before the saw">${Math.round(influence.getLag() / 60)} min</td>
                  <td data-label="Effect">${influence.getMaterial() ? "±" : influence.getEffect() < 0 ? "−" : "+"}${page.units().formatDifference(property, Math.abs(influence.getEffect()))}</td>
                  <td class="why">${influence.getShape()}</td>
                </tr>
              @endfor
            </tbody>
          </table>
        @endif
      </section>
    @else
      <p class="empty">Predictions need a line's <a href="/signals">signals</a>, and about 30 samples of panels that it has announced.</p>
    @endfor
  </div>
`)
