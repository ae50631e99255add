@import java.util.List
@param List<List<String>> rows
<table class="sheet">
  <thead><tr>@for(String heading : rows.get(0))@if(heading.isEmpty())<td></td>@else<th>${heading}</th>@endif@endfor</tr></thead>
  <tbody>
  @for(List<String> row : rows.subList(1, rows.size()))
    <tr><th>${row.get(0)}</th>@for(int i = 1; i < row.size(); i++)<td data-label="${rows.get(0).get(i)}">${row.get(i)}</td>@endfor</tr>
  @endfor
  </tbody>
</table>
