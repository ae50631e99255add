@import dev.foamline.services.web.console.FormField
@import dev.foamline.services.web.console.LimitForm
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param LimitForm form
<fieldset class="limit" data-item data-property="${form.property().id()}">
  <legend>${PageContext.title(form.property().label())}</legend>
  <input type="hidden" name="property" value="${form.property().id()}">
  @if(!form.property().isBuiltIn())<input type="hidden" name="unit" value="${form.property().ownUnit() == null ? "none" : form.property().ownUnit()}">@endif
  <div class="fields">@for(FormField field : form.usual())@template.forms.field(field)@endfor</div>
  @if(form.curve() != null)
    <label class="check"><input type="checkbox" name="curve" value="${form.curve()}" data-json checked> Keep the curve that converts results from other temperatures</label>
  @endif
  <details open="${form.others().stream().anyMatch(field -> !field.value().isEmpty())}">
    <summary>Warnings, guard band and control chart</summary>
    <div class="fields">@for(FormField field : form.others())@template.forms.field(field)@endfor</div>
  </details>
  <button type="button" data-remove>Remove this limit</button>
</fieldset>
