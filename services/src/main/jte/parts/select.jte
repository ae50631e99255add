@import dev.foamline.services.web.console.PageContext
@import java.util.List
@import java.util.stream.Stream
@param PageContext page
@param String name
@param List<String> values
@param String none = "Any"
@param String label = null
<label>${label != null ? label : PageContext.title(name)}
  <select name="${name}">
    @if(none != null)<option value="">${none}</option>@endif
    <%-- A filter in the address must show, even if the list lacks it. --%>
    @for(String value : Stream.concat(values.stream(), Stream.of(page.given(name))).filter(each -> !each.isEmpty()).distinct().toList())
      <option selected="${value.equals(page.given(name))}" value="${value}">${value}</option>
    @endfor
  </select>
</label>
