@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.CapabilityIndices
@param String name
@param CapabilityIndices indices
<tr>
  <th>${name}</th>
  <td data-label="Cp">${Display.cell(indices.getCp(), value -> Display.fixed(value, 2))}</td>
  <td data-label="Cpk">${Display.cell(indices.getCpk(), value -> Display.fixed(value, 2))}</td>
  <td data-label="Pp">${Display.cell(indices.getPp(), value -> Display.fixed(value, 2))}</td>
  <td data-label="Ppk">${Display.cell(indices.getPpk(), value -> Display.fixed(value, 2))}</td>
</tr>
