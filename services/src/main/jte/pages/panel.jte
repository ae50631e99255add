@import dev.foamline.physics.units.Property
@import dev.foamline.schemas.Check
@import dev.foamline.schemas.ConductivityResult
@import dev.foamline.schemas.Disposition
@import dev.foamline.schemas.HistoryEntry
@import dev.foamline.schemas.Hold
@import dev.foamline.schemas.LabResult
@import dev.foamline.schemas.OperatorEvent
@import dev.foamline.schemas.Outcome
@import dev.foamline.schemas.PropertyValue
@import dev.foamline.schemas.ShrinkageResult
@import dev.foamline.schemas.Verdict
@import dev.foamline.schemas.trust.TypedValues
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.readmodel.index.IndexQuery
@import dev.foamline.services.readmodel.process.PanelConditions
@import dev.foamline.services.readmodel.views.AuditDescription
@import dev.foamline.services.readmodel.views.VerdictText
@import dev.foamline.services.reports.plot.ShrinkagePlot
@import dev.foamline.services.reports.sheet.LabReport
@import dev.foamline.services.units.ShownUnit
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@import java.util.Optional
@param PageContext page
@param Verdict verdict
@param List<ConductivityResult> results
@param List<LabResult> tests
@param Optional<ShrinkageResult> face
@param List<IndexQuery.Entry<HistoryEntry>> history
@param List<OperatorEvent> actions
@param Optional<PanelConditions> conditions
@template.parts.layout(page = page, title = verdict.getPanel(), content = @`
  <div id="panel" data-live>
    <h1>${verdict.getPanel()} @template.parts.badge(verdict.getDisposition()) @template.parts.simulated(verdict.getSimulated())</h1>
    <section class="card ${verdict.getDisposition() == Disposition.HELD ? "urgent" : ""}">
      <p class="lead">@if(verdict.getDecidedBy() != null)${PageContext.title(PageContext.word(verdict.getDisposition()))} by <b>${verdict.getDecidedBy()}</b>: @endif ${AuditDescription.withCodes(PageContext.title(VerdictText.why(verdict, page.units())), verdict.getCause(), verdict.getAction())}</p>
      <p class="muted">${PageContext.joined(verdict.getLine(), verdict.getProduct(), "made " + page.time(verdict.getMadeAt()), page.shifts().isEmpty() ? null : page.plant().shifts().at(verdict.getMadeAt()).map(shift -> shift.shift() + " shift").orElse(null))}</p>
            @if(!verdict.getAlsoMadeAt().isEmpty())<p class="notice warn">This id was also announced for ${String.join(", ", verdict.getAlsoMadeAt().stream().map(page::time).toList())}.</p>@endif
      <p class="row">
        @if(verdict.getLot() != null)<a href="${PageContext.link("lots", verdict.getLot())}">Lot ${verdict.getLot()}</a>@endif
        @for(String sample : verdict.getHeldBy().stream().map(Hold::getPanel).distinct().toList())
          @if(!sample.equals(verdict.getPanel()))<a href="${PageContext.link("panels", sample)}">Failed sample ${sample}</a>@endif
        @endfor
      </p>
      @if(page.mayOperate())
        !{String body = RecordJson.object().put("panels", verdict.getPanel()).toString();}
        <div class="row">
          @if(verdict.getDisposition() != Disposition.RELEASED)<button data-ask="/api/panels/release" data-body="${body}" data-what="${verdict.getPanel()}" data-fields="cause action">Release</button>@endif
          @if(verdict.getDisposition() != Disposition.HELD)<button data-ask="/api/panels/hold" data-body="${body}" data-what="${verdict.getPanel()}" data-fields="cause action">Hold</button>@endif
          @if(verdict.getDisposition() != Disposition.SCRAPPED)<button data-ask="/api/panels/scrap" data-body="${body}" data-what="${verdict.getPanel()}" data-fields="cause action" class="danger">Scrap</button>@endif
        </div>
      @endif
    </section>
    @if(!verdict.getDoubts().isEmpty())
            <h2>Doubts</h2>
            <ul id="doubts" class="feed card">@template.parts.doubts(page, verdict)</ul>
        @endif
        <div id="retests">
      @for(Check check : verdict.getChecks())
        @if(check.getRetest() != null || (check.getOutcome() == Outcome.FAIL && verdict.getDisposition() == Disposition.HELD))@template.parts.retest(page, verdict, check)@endif
      @endfor
    </div>

    <h2>Its own tests @template.parts.badge(verdict.getVerdict()) @if(verdict.getLimitsVersion() != null)<small>by <a href="/limits">version ${verdict.getLimitsVersion()} of the limits</a></small>@endif</h2>
    @for(String early : verdict.getProvisional())<p class="notice warn">${page.say(early)}</p>@endfor
    @if(verdict.getChecks().isEmpty())
      <p class="empty">${page.say(verdict.getReason())}</p>
    @else
      <table>
        <thead><tr><th>Property</th><th>Outcome</th><th>Value</th><th>Uncertainty</th><th>Limit</th><th>Why</th></tr></thead>
        <tbody>
          @for(Check check : verdict.getChecks())
            <tr>@template.parts.check(page, check)<td class="why">${page.say(check.getReason())}</td></tr>
          @endfor
        </tbody>
      </table>
    @endif
    <div id="evidence" data-live>
      @if(!results.isEmpty())
        <h2>Conductivity tests</h2>
        <div class="cards">@for(ConductivityResult result : results)@template.parts.test(page, result)@endfor</div>
      @endif
      !{List<PropertyValue> plain = verdict.getMeasurements().stream().filter(value -> tests.stream().noneMatch(test -> value.getMeasurement().endsWith("/" + test.getId()))).toList();}
      @if(!plain.isEmpty())
        <h2>Measurements</h2>
        <ul class="feed card">
          @for(PropertyValue value : plain)
            !{Property property = Property.of(value.getProperty(), value.getUnit());}
            <li data-key="${value.getMeasurement()}">
              <span>${PageContext.title(property.label())} <b>${page.units().format(property, value.getValue())}</b> <small>${PageContext.joined(value.getInstrument(), TypedValues.isTyped(value.getMeasurement()) ? "typed" : value.getMeasurement())}</small></span>
              <time>${page.time(value.getMeasuredAt())}</time>
              @if(page.mayOperate() && TypedValues.isTyped(value.getMeasurement()))
                !{ShownUnit unit = page.units().of(property);}
                <button data-ask="/api/measurement-edits" data-what="this value" data-fields="value" data-unit="${unit.unit().symbol()}" data-value-label="${PageContext.title(property.label())}, ${unit.symbol()}"
                        data-explain="The audit trail keeps the old value." data-values="${RecordJson.object().put("value", unit.exact(value.getValue())).toString()}"
                        data-body="${RecordJson.object().put("panel", verdict.getPanel()).put("measurement", value.getMeasurement()).toString()}">Edit</button>
              @endif
              @template.parts.assign(page, value.getMeasurement())
                            @template.parts.retract(page, value.getMeasurement())
            </li>
          @endfor
        </ul>
      @endif
      @for(LabResult test : tests)
        <section data-key="${test.getId()}">
          <div class="heading">
            <h2>${PageContext.title(test.getTest())} test <small>${page.time(test.getSentAt())}</small></h2>
            <div class="row">@template.parts.assign(page, test.getId()) @template.parts.retract(page, test.getId())</div>
          </div>
          @template.parts.sheet(page, LabReport.of(test), PageContext.link("api/plots/lab-results", test.getId()))
        </section>
      @endfor
      @if(face.isPresent())
        <h2>Shrinkage</h2>
        @for(String warning : face.get().getWarnings())<p class="notice warn">${page.say(warning)}</p>@endfor
        @template.parts.figures(page.inUnits(PageContext.link("api/plots/shrinkage", verdict.getPanel())), ShrinkagePlot.of(face.get()), face.get())
      @endif
    </div>
    @if(conditions.isPresent())@template.parts.conditions(page, verdict, conditions.get())@endif
    @if(!actions.isEmpty())
      <h2>What people did and noted</h2>
      <ul id="actions" class="feed card">@template.parts.actions(page, actions)</ul>
    @endif

    <h2>History</h2>
    <ul id="trail" class="feed card" data-live>
      @template.parts.history(page, history)
      <li data-key="made">@template.parts.badge("made")<span>${PageContext.joined(verdict.getLine(), verdict.getProduct())}</span><time>${page.exactTime(verdict.getMadeAt())}</time></li>
    </ul>
  </div>
`)
