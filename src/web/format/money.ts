export { exactMoneyText, moneyText, periodText, priceText, type Currency } from "../../report/words/money.js";
