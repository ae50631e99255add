@import dev.foamline.schemas.Shift
@import dev.foamline.services.plant.ShiftCalendar
@import dev.foamline.services.web.console.FormField
@import dev.foamline.services.web.console.PageContext
@param Shift shift = null
<div class="fields" data-item>
  @template.forms.field(field = FormField.text("id", "Name of the shift", shift == null ? null : shift.getId()).needed())
  @template.forms.field(field = FormField.text("from", "Begins", shift == null ? null : ShiftCalendar.clock(shift.getFrom())).withType("time").needed())
  @template.forms.field(field = FormField.text("until", "Ends", shift == null ? null : ShiftCalendar.clock(shift.getUntil())).withType("time").needed())
  <div class="days" role="group" aria-label="Days on which it begins">
    @for(int day = 1; day <= 7; day++)
      <label><input type="checkbox" name="days" value="${ShiftCalendar.dayName(day)}" data-many checked="${shift == null || shift.getDays().isEmpty() || shift.getDays().contains(day)}">${PageContext.title(ShiftCalendar.dayName(day))}</label>
    @endfor
  </div>
  <button type="button" data-remove>Remove</button>
</div>
