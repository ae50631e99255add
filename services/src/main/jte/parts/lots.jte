@import dev.foamline.schemas.Lot
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<Lot> lots
@if(!lots.isEmpty())
  <table>
    <thead><tr><th>Lot</th><th>Status</th><th>Its samples</th><th>Last made</th><th>Panels</th><th>Held</th><th>Waiting</th></tr></thead>
    <tbody>
      @for(Lot lot : lots)
        <tr data-key="${lot.getId()}">
          <th><a href="${PageContext.link("lots", lot.getId())}">${lot.getId()}</a></th>
          <td>@template.parts.badge(lot.getDisposition())</td>
          <td>@template.parts.badge(lot.getVerdict())</td>
          <td class="time">${page.time(lot.getLastMadeAt())}</td>
          <td data-label="Panels">${PageContext.number(lot.getPanels())}</td>
          <td data-label="Held">${PageContext.number(lot.getHeld())}</td>
          <td data-label="Waiting">${PageContext.number(lot.getWaiting())}</td>
        </tr>
      @endfor
    </tbody>
  </table>
@endif
