@import dev.foamline.services.web.console.FormField
@import java.util.Map
@param FormField field
@param String kinds = null
@if(field.type().equals("hidden"))
  <input type="hidden" name="${field.name()}" value="${field.value()}">
@else
  <label data-kinds="${kinds}">
    <span>${field.label()}</span>
    @if(field.type().equals("select"))
      <select name="${field.name()}" data-exact="${field.exact()}" data-shown="${field.value()}">
        @for(Map.Entry<String, String> option : field.options().entrySet())
          @if(option.getKey().isEmpty())<option value="">${option.getValue()}</option>@else<option value="${option.getKey()}" selected="${option.getKey().equals(field.value())}">${option.getValue()}</option>@endif
        @endfor
      </select>
    @else
      <input name="${field.name()}" type="${field.type().equals("list") ? "text" : field.type()}" value="${field.value()}" data-shown="${field.value()}" data-exact="${field.exact()}"
             data-unit="${field.unit()}" data-split="${field.type().equals("list") ? "," : null}" required="${field.required()}" autocomplete="off">
    @endif
    @if(field.hint() != null)<small>${field.hint()}</small>@endif
  </label>
@endif
