@import dev.foamline.schemas.Lot
@import dev.foamline.services.console.Page
@import java.util.List
@param Page page
@param List<Lot> lots
@if(!lots.isEmpty())
  <table>
    <thead><tr><th>Lot</th><th>Disposition</th><th>Verdict</th><th>Last made</th><th>Panels</th><th>Held</th><th>Waiting</th></tr></thead>
    <tbody>
      @for(Lot lot : lots)
        <tr data-key="${lot.getId()}">
          <th><a href="${Page.link("lots", lot.getId())}">${lot.getId()}</a></th>
          <td>@template.parts.badge(lot.getDisposition())</td>
          <td>@template.parts.badge(lot.getVerdict())</td>
          <td class="time">${page.time(lot.getLastMadeAt())}</td>
          <td data-label="Panels">${Page.number(lot.getPanels())}</td>
          <td data-label="Held">${Page.number(lot.getHeld())}</td>
          <td data-label="Waiting">${Page.number(lot.getWaiting())}</td>
        </tr>
      @endfor
    </tbody>
  </table>
@endif
