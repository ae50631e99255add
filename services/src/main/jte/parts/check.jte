@import dev.foamline.schemas.Check
@import dev.foamline.services.console.Page
@import dev.foamline.services.floor.Bounds
@param Check check
<th>${Page.title(Bounds.property(check.getLimit()).label())}</th>
<td>@template.parts.badge(check.getWarning() ? "warning" : check.getOutcome())</td>
<td data-label="Value" class="time"><b>${Bounds.value(check)}</b></td>
<td data-label="Uncertainty" class="time">${Bounds.uncertainty(check)}</td>
<td data-label="Limit" class="time">${Bounds.of(check.getLimit())}</td>
