@import dev.foamline.services.web.console.FormField
@import java.util.List
@param List<FormField> fields
<div class="fields" data-item>
  @for(FormField field : fields)@template.forms.field(field)@endfor
  <button type="button" data-remove>Remove</button>
</div>
