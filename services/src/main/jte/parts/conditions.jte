@import dev.foamline.physics.units.Display
@import dev.foamline.physics.units.Property
@import dev.foamline.schemas.PredictedValue
@import dev.foamline.schemas.Verdict
@import dev.foamline.services.readmodel.process.PanelConditions
@import dev.foamline.services.web.console.PageContext
@import java.time.Duration
@param PageContext page
@param Verdict verdict
@param PanelConditions made
@if(made.prediction() != null)
  <h2>Predicted from its line's signals <small>not measured, and never a reason to release it</small></h2>
  <table id="predicted">
    <thead><tr><th>Property</th><th>Prediction</th><th>95 % interval</th><th>Chance that it fails</th><th>Remarks</th></tr></thead>
    <tbody>
      @for(PredictedValue value : made.prediction().getValues())
        !{Property property = Property.of(value.getProperty(), value.getUnit());}
        <tr>
          <th>${PageContext.title(property.label())}</th>
          <td data-label="Prediction">@if(value.getValue() == null)None@else<b>${page.units().format(property, value.getValue())}</b>@endif</td>
          <td data-label="95 % interval">@if(value.getValue() != null)${page.units().number(property, value.getLow())} to ${page.units().format(property, value.getHigh())}@endif</td>
          <td data-label="Chance that it fails">@if(value.getFailureProbability() != null)${PageContext.chance(value.getFailureProbability())}@endif @if(value.getFailing())@template.parts.badge("predicted-to-fail")@endif</td>
          <td class="why">${String.join("; ", value.getWarnings())}</td>
        </tr>
      @endfor
    </tbody>
  </table>
@endif
<div class="heading">
  <h2>How it was made</h2>
  <div class="row">
    @if(!verdict.getChecks().isEmpty())<a class="button" href="${PageContext.address("/changes", "panel", verdict.getPanel())}">What changed?</a>@endif
    <a class="button" href="${PageContext.address("/signals", "line", verdict.getLine(), "from", verdict.getMadeAt().minus(Duration.ofHours(6)).toString(), "until", verdict.getMadeAt().plus(Duration.ofHours(2)).toString())}">The signals around it</a>
  </div>
</div>
<dl id="conditions" class="card conditions">
  @for(PanelConditions.LotInUse lot : made.lots())
    <div><dt>${lot.material()}</dt><dd><a href="${PageContext.address("/genealogy", "material-lot", lot.lot(), "material", lot.material())}">${lot.lot()}</a></dd></div>
  @endfor
  @for(PanelConditions.SignalCondition signal : made.signals())
    <div>
      <dt>${signal.signal()}</dt>
      <dd>
        @if(signal.value() == null)No reading@else<b>${Display.number(signal.value(), 4)}</b> ${signal.unit()}@endif
        @if(signal.outside())@template.parts.badge("outside-its-limits")@endif
        @if(signal.lag() > 0)<small>${signal.lag() / 60} min before the saw</small>@endif
      </dd>
    </div>
  @endfor
</dl>
