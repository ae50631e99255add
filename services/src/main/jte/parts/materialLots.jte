@import dev.foamline.schemas.MaterialLot
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<MaterialLot> lots
<table>
  <thead><tr><th>Lot</th><th>Material</th><th>Line</th><th>In use from</th></tr></thead>
  <tbody>
    @for(MaterialLot lot : lots)
      <tr>
        <th><a href="${PageContext.address("/genealogy", "material-lot", lot.getLot(), "material", lot.getMaterial())}">${lot.getLot()}</a></th>
        <td data-label="Material">${lot.getMaterial()}</td>
        <td data-label="Line">${lot.getLine()}</td>
        <td data-label="In use from">${page.time(lot.getFrom())}</td>
      </tr>
    @endfor
  </tbody>
</table>
