@import dev.foamline.services.web.console.FormField
@import java.util.List
@param String name
@param List<List<FormField>> rows
@param List<FormField> blank
@param String add
<div>
  <div data-list="${name}">@for(List<FormField> row : rows)@template.forms.row(row)@endfor</div>
  <div data-adder><template>@template.forms.row(blank)</template><button type="button" data-add>${add}</button></div>
</div>
