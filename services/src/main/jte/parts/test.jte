@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.ConductivityResult
@import dev.foamline.schemas.EarlyEstimate
@import dev.foamline.schemas.Provenance
@import dev.foamline.schemas.ResultStatus
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.ResultCharts
@param PageContext page
@param ConductivityResult test
!{Provenance origin = test.getProvenance(); String panel = test.getTest().getPanel();}
<section class="card" data-key="${test.getId()}">
  <div class="heading">
    <h3>@if(panel == null)No panel named @else <a href="${PageContext.link("panels", panel)}">${panel}</a>@endif</h3>
    @template.parts.badge(state = test.getConductivity() == null && test.getRunning() ? "settling" : test.getDoubts().isEmpty() ? test.getStatus() : "in-doubt")
  </div>
  <p class="muted">${PageContext.joined(origin.getInstrument(), PageContext.word(test.getTest().getPurpose()), page.show(test.getTest().getThickness(), Display::millimetres), page.show(test.getMeanTemperature(), Display::celsius), page.time(test.getStartedAt()))} @template.parts.simulated(test.getSimulated())</p>
  @if(test.getConductivity() == null)
    <p>${page.say(test.getReason())}</p>
  @elseif(test.getStatus() == ResultStatus.ESTIMATED)
    !{EarlyEstimate latest = test.getEstimates().get(test.getEstimates().size() - 1);}
    <p class="reading">≈ ${page.conductivity(test.getConductivity())} <small>${page.units().conductivity().symbol()}, estimated: ${page.conductivity(latest.getLow())} to ${page.conductivity(latest.getHigh())}</small></p>
    <p>${test.getRunning() ? "Steady state is expected after about " + Display.minutes(test.getExpectedSteadyAfter()) + "." : "The test ended before steady state, so it judges no panel."}</p>
  @else
    <p class="reading">${page.conductivity(test.getConductivity())} <small>± ${page.conductivity(test.getUncertainty())} ${page.units().conductivity().symbol()}</small></p>
    @if(test.getResistance() != null)<p>R-value <b>${page.units().text(Display.fixed(test.getResistance(), 3) + " m²·K/W")}</b></p>@endif
    @for(String warning : test.getWarnings())<p class="notice warn">${page.say(warning)}</p>@endfor
  @endif
  @if(!test.getSettling().isEmpty() || !test.getEstimates().isEmpty())@template.parts.trace(ResultCharts.settling(test, page.limitOn(test)).inUnits(page.units()))@endif
  <p class="muted">${PageContext.joined("Rule " + origin.getRule().getName(), origin.getCalibration() == null ? null : "calibration " + origin.getCalibration(), origin.getFileName(), "readings " + origin.getFirstReading() + " to " + origin.getLastReading())}</p>
  <div class="row">
    @if(page.mayOperate())
      <button data-ask="/api/tests" data-what="" data-fields="panel thickness" data-preview data-body="${RecordJson.object().put("result", test.getId()).toString()}">Correct panel or thickness</button>
    @endif
    @if(page.mayOperate() && test.getRunning() && panel != null && page.isRig(origin.getInstrument()))
      <button data-ask="/api/tests" data-what="the test of ${panel}" data-optional data-body="${RecordJson.object().put("instrument", origin.getInstrument()).put("end", true).toString()}">End</button>
    @endif
    @template.parts.retract(page, test.getId())
  </div>
</section>
