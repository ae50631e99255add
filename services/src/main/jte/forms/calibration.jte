@import dev.foamline.services.web.console.FormField
@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.SettingsForms
@param PageContext page
@param SettingsForms.CalibrationForm form
<div class="fields">@for(FormField field : form.fields())@template.forms.field(field)@endfor</div>
<h3>Factors</h3>
<p class="muted">They turn a heat flow meter's voltages into heat flux. To record only how long a certificate is valid, leave them out.</p>
<fieldset><legend>Hot plate</legend>@template.forms.rows("hot", form.hot(), SettingsForms.newPoint(page.units()), "Add a hot plate point")</fieldset>
<fieldset><legend>Cold plate</legend>@template.forms.rows("cold", form.cold(), SettingsForms.newPoint(page.units()), "Add a cold plate point")</fieldset>
