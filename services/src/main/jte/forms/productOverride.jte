@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.SettingsForms
@param PageContext page
@param SettingsForms.ProductForm form
<fieldset data-item>
  <legend>Limits of ${form.id()}</legend>
  <input type="hidden" name="id" value="${form.id()}">
  <div class="fields">@template.forms.field(form.thickness())</div>
  @template.forms.limits(page, form.limits())
  <button type="button" data-remove>Leave this product as it is</button>
</fieldset>
