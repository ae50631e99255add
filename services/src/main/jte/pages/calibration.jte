@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.SettingsForms
@param PageContext page
@param SettingsForms.CalibrationForm form
@template.parts.layout(page = page, title = "Calibration", content = @`
  <h1>${form.id() == null ? "New calibration" : "Calibration " + form.id()} <small>of ${form.instrument()}</small></h1>
  <p class="notice warn">Saving computes again every result in this period, which can change verdicts. To see that first, <a href="/replays">try it in a replay</a>.</p>
  <form class="settings-form" data-save="/api/plant/calibrations" data-then="/settings/instruments">
    <input type="hidden" name="instrument" value="${form.instrument()}">
    <section class="card" data-group="calibration">@template.forms.calibration(page, form)</section>
    @template.forms.save(page)
  </form>
`)
