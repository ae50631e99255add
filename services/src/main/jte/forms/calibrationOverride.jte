@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.SettingsForms
@param PageContext page
@param SettingsForms.CalibrationForm form
<fieldset data-item>
  <legend>${form.id() == null ? "A new calibration" : "Calibration " + form.id()} of ${form.instrument()}</legend>
  <input type="hidden" name="id" value="${form.instrument()}">
  <div data-list="calibrations"><div data-item>@template.forms.calibration(page, form)</div></div>
  <button type="button" data-remove>Leave this instrument as it is</button>
</fieldset>
